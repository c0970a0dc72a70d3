#include<bits/stdc++.h>
#define int long long
#define rep(i,a,b) for(int i=(a);i<=(b);i++)
using namespace std;
inline int read(){int x=0;char c=getchar();while(c<'0'||c>'9')c=getchar();while(c>='0'&&c<='9')x=x*10+c-'0',c=getchar();return x;}
const int maxn=103;
int n,m,X[maxn],Y[maxn],A[maxn][maxn],B[maxn][maxn],dp[maxn][maxn][4];
const int fx[]={1,0,-1,0},fy[]={0,-1,0,1};
struct pos{int x,y,f;};
struct node{
	int x,y,f,v;
	friend bool operator<(node a,node b){return a.v>b.v;}
};
pos mk(int a,int b,int c,int d){rep(i,0,3)if(a+fx[i]==c&&b+fy[i]==d)return {c,d,i};return {0,0,0};}
pos get(){int a=read(),b=read(),c=read(),d=read();return mk(a,b,c,d);}
int dist(int x,int y,int f){return f&1?abs(Y[y]-Y[y-fy[f]]):abs(X[x]-X[x-fx[f]]);}
int work(pos s,pos t,int now){
	rep(i,1,n)rep(j,1,m)rep(k,0,3)dp[i][j][k]=1e18;
	priority_queue<node>q;
	q.push({s.x,s.y,s.f,dp[s.x][s.y][s.f]=now+dist(s.x,s.y,s.f)});
	while(q.size()){
		node u=q.top();q.pop();
		if(u.v>dp[u.x][u.y][u.f])continue;
		int a=A[u.x][u.y]*2,T=a+B[u.x][u.y]*2,ok=u.v;
		if(u.f&1){if(ok%T<a)ok=ok/T*T+a;}
		else if(ok%T>=a)ok=(ok/T+1)*T;
		rep(i,0,3){
			int f=(u.f+i)&3,x=u.x+fx[f],y=u.y+fy[f];
			if(!x||!y||x>n||y>m)continue;
			int v=(i==1||i==2?u.v:ok)+2*dist(x,y,f);
			if(v<dp[x][y][f])q.push({x,y,f,dp[x][y][f]=v});
		}
	}
	return dp[t.x][t.y][t.f]-dist(t.x,t.y,t.f);
}
signed main(){
	n=read(),m=read();
	rep(i,2,n)X[i]=read();
	rep(i,2,m)Y[i]=read();
	rep(i,1,n)rep(j,1,m)A[i][j]=read();
	rep(i,1,n)rep(j,1,m)B[i][j]=read();
	pos home=get(),lst=home;
	int ans=0;
	for(int q=read()*2;q;q--){pos p=get();ans=work(lst,p,ans);lst=p;}
	ans=work(lst,home,ans);
	printf("%lld.%lld",ans>>1,(ans&1)*5);
}
